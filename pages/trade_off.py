"""Trade-off: every efficient plan, and what each one costs."""

import streamlit as st

from fairness.charts.trade_off import change_chart
from fairness.model.problem import has_preferences, is_task_list
from fairness.reading.home import HOME
from fairness.report.compare import Comparison, has_fixed_total
from fairness.report.story import Story
from fairness.ui import plan_view
from fairness.ui.assign import curves
from fairness.ui.assign.answer import Answer
from fairness.ui.explorer import Explorer
from fairness.ui.literal import literal
from fairness.ui.session import workspace
from fairness.ui.widgets import chart

NOTHING_TO_TRADE = {
    curves.WISHES: "The fairest plan that was found also meets the wishes best.",
    curves.MOVES: "No move was found that makes today's plan fairer.",
}
WHAT_A_POINT_IS = {
    curves.WISHES: "Each point is the fairest plan found that meets the wishes that well.",
    curves.MOVES: "Each point is the fairest plan found for so many moves.",
}

work = workspace()
is_total_fixed = has_fixed_total(work.problem)
used = {
    "Total work": not is_total_fixed,
    curves.WISHES: has_preferences(work.problem),
    curves.MOVES: work.problem.current and not work.settings.rotate,
}
prices = [price for price in used if used[price]] or ["Total work"]
price = prices[0]
with st.container():
    if len(prices) > 1:
        label = "Trade fairness against"
        price = st.segmented_control(label, prices, default=price, required=True) or price
if price != "Total work":
    answer = Answer(work)
    if price in curves.kinds(answer.story, answer.shown):
        curves.show(work, answer.story, answer.shown, price, height=300)
        st.caption(WHAT_A_POINT_IS[price])
    elif not answer.searching:
        st.markdown(NOTHING_TO_TRADE[price])
    plan_view.key_figures(answer.story)
    plan_view.loads(answer.story)
    answer.finish()
    st.stop()
if is_total_fixed:
    st.header("Every plan has the same total work.", anchor=False)
    st.markdown(
        "So there is no work to trade: take the fairest plan. Once there are wishes, or a plan for "
        "today, this page shows what those cost."
        + ("" if is_task_list(work.problem) else " The paper calls such a problem **class 1**.")
    )
    st.page_link(HOME / "pages" / "assign.py", label="See the fairest plan")
    st.stop()

summary = st.container()
with st.container():
    explorer = Explorer(work)
choices = explorer.choices
story = Story(explorer.selected, "Selected plan", lightest=choices.lightest, against_hungarian=True)
comparison = Comparison(story.plan, choices.lightest, story.name)

with summary:
    if len(choices.frontier.plans) == 1 and choices.frontier.complete:
        st.header("The lightest plan is also the fairest.", anchor=False)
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

plan_view.key_figures(story)
plan_view.heatmaps(story)
left, right = st.columns(2)
with left:
    plan_view.loads(story)
with right:
    st.subheader("Who gains and who loses", anchor=False)
    chart(change_chart(comparison), "changes", "Each person's change against the Hungarian plan")
st.markdown(literal(comparison.winners()))
explorer.finish()
