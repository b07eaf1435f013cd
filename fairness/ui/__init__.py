"""The dashboard's shared parts.

Streamlit puts this folder first on `sys.path`, so no file here may be named like another package.
"""
