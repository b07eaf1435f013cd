"""Start the dashboard with `fairness`, or with `streamlit run dashboard.py`."""

import streamlit as st

from fairness.ui.server import SHELL, lifespan

# Going through st.App makes a link to any page run the shell first.
app = st.App(SHELL, lifespan=lifespan)
