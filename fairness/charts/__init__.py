"""Plans to figures. Each chart works out plain numbers first, and knows nothing of Streamlit."""
