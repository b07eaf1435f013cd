"""Bytes to cells, whatever the format and the encoding."""
