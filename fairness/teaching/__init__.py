"""The paper's experiments, and the numbers behind the lesson."""
