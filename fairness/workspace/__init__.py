"""What one user holds and does, free of Streamlit."""
