"""Trade-off: every efficient plan, and what each one costs."""

import streamlit as st

from fairness.charts.loads import change_chart
from fairness.reading.home import HOME
from fairness.report.compare import Comparison, is_class_one
from fairness.ui import plan_view
from fairness.ui.explorer import Explorer
from fairness.ui.literal import literal
from fairness.ui.session import workspace
from fairness.ui.widgets import chart

work = workspace()

summary = st.container()
with st.container():
    explorer = Explorer(work)
choices = explorer.choices
comparison = Comparison(explorer.selected, choices.lightest, "Selected plan")

with summary:
    if is_class_one(work.problem):
        st.header("Fairness is free here: every plan has the same total work.", anchor=False)
        st.markdown(
            "The paper calls such a problem **class 1**. There is nothing to trade: take the "
            "fairest plan."
        )
    elif len(choices.frontier.plans) == 1 and choices.frontier.complete:
        st.header("Fairness is free here: the lightest plan is also the fairest.", anchor=False)
    elif len(choices.frontier.plans) == 1:
        st.header("Only the lightest plan has been found so far.", anchor=False)
    else:
        st.header(literal(comparison.price()), anchor=False)
        st.markdown(
            "Each point is a plan that no other beats on both counts. Click one, or drag the "
            "slider."
        )

with st.container(horizontal=True, vertical_alignment="center", gap="large"):
    explorer.slider()
    if explorer.use_button():
        st.switch_page(HOME / "pages" / "assign.py")
explorer.chart()
st.caption(choices.status())

plan_view.key_figures(comparison)
plan_view.heatmaps(comparison)
left, right = st.columns(2)
with left:
    plan_view.loads(comparison)
with right:
    st.subheader("Who gains and who loses", anchor=False)
    chart(change_chart(comparison), "changes", "Each person's change against the Hungarian plan")
st.markdown(literal(comparison.winners()))
explorer.finish()
