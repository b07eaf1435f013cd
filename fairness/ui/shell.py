"""The script behind every page: navigation, the sidebar and the current problem's name."""

import streamlit as st

from fairness.reading.home import HOME
from fairness.ui import header, sidebar, storage
from fairness.ui.importing import step
from fairness.ui.session import keep_address, workspace

PAGES = HOME / "pages"

st.set_page_config(page_icon="⚖️", layout="wide", initial_sidebar_state="auto")
workspace().jobs.begin_page()
sidebar.take_upload(workspace())  # before the pages are listed, since a workbook may bring a record
has_record = bool(workspace().state.record)
about_the_problem = [
    st.Page(PAGES / "assign.py", title="Assign", default=True),
    st.Page(PAGES / "team.py", title="Team"),
    st.Page(PAGES / "record.py", title="Record", visibility="visible" if has_record else "hidden"),
    st.Page(PAGES / "trade_off.py", title="Trade-off", url_path="trade-off"),
    st.Page(PAGES / "genetic.py", title="Genetic algorithm"),
]
about_the_paper = [
    st.Page(PAGES / "experiments.py", title="Experiments"),
    st.Page(PAGES / "how_it_works.py", title="How it works", url_path="how-it-works"),
]
page = st.navigation(about_the_problem + about_the_paper, position="top")


def show() -> None:
    """In a function, since the last run's globals outlive its session, and would keep its data."""
    work = workspace()
    header.style()
    is_awaited = storage.is_awaited(work)
    shows_page = not (is_awaited or work.imports.waiting or work.state.earlier)
    keep_address(work)
    with st.sidebar:
        sidebar.show(work, page.title)
        storage.recent_teams(work)
    with st.container():
        if shows_page and page is about_the_problem[0]:
            header.welcome(work)
        header.show(work, with_problem=page in about_the_problem and shows_page)
        step.show(work)
        # Assign keeps its plan too, once it has one.
        if not shows_page or page is not about_the_problem[0]:
            storage.keep(work, "shell")
    if shows_page:
        page.run()


show()
