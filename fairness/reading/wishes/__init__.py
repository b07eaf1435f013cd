"""What people ask for: grids of scores, ranks or words, long tables, and the answers to forms."""
