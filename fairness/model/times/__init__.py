"""When tasks take place and when people cannot work, and the clashes that follow."""
