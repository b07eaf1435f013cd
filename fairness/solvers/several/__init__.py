"""Fast paths for several tasks each, which add their own steps to the general method's."""
