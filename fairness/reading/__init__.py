"""Cells and a layout to a problem; the samples. `reader` is the way in."""
