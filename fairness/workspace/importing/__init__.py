"""From a file to the problem on screen: the import step, and what carries over to it."""
