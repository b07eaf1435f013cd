"""Record: who has had more than a fair share, period by period."""

from functools import partial

import streamlit as st

from fairness.charts.shares import record_bars
from fairness.model.periods.record import MOST_PERIODS, is_edited
from fairness.report.record import standings_in, surplus_now, things, who_did_what
from fairness.ui.literal import literal
from fairness.ui.session import mirror, workspace
from fairness.ui.widgets import folded, text_table
from fairness.workspace import periods

work = workspace()
record, problem = work.state.record, work.problem
if not record:
    st.header("No period has been closed yet", anchor=False)
    st.markdown("Upload the team's next list, or press **Next period** on Assign.")
    st.stop()

headline = st.container()
names, labels = [period.name for period in record], things(record, problem)
with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
    label, first = next(iter(labels)), names[0]
    if len(labels) > 1:
        label = (
            st.pills(
                "Show", list(labels), default=label, required=True, format_func=literal, wrap=True
            )
            or label
        )
    if len(names) > 2:
        first = st.selectbox("Since", names, width=220)
thing = labels[label]
since = record[names.index(first) :]
shown = standings_in(since, problem, thing)
headline.header(literal(shown.headline()), anchor=False)
surplus = surplus_now(problem, thing) if len(shown.periods) == len(names) else {}
st.html(record_bars(shown, surplus))
key = "Each figure is what the person had. Its bar is how far above or below a fair share that was."
if surplus and thing is not None and is_edited(record, problem, thing, work.overrides.away):
    key += " The surplus also holds what was cleared or typed by hand, or came before the record."
elif surplus:
    key += (
        " The surplus is the same sum, counted from whoever is furthest behind and allowing for "
        "part time."
    )
st.caption(key)
if any(period.tasks for period in since) and (
    box := folded(st.expander, "Who did what", "box_did")
):
    with box:
        text_table(who_did_what(since))

st.subheader("Periods", anchor=False)
for name in reversed(names):
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        renamed = mirror(f"period_{name}", name, partial(periods.rename, work, name))
        st.text_input(
            literal(f"Name of {name}"), label_visibility="collapsed", width=170, **renamed
        )
        st.button("Remove", f"remove_{name}", on_click=periods.remove, args=(work, name))
        if name == names[-1] and periods.can_reopen(work):
            st.button(
                "Reopen",
                on_click=periods.reopen,
                args=(work,),
                help="Its tasks and its plan take the place of the period that is open.",
            )
if len(names) >= MOST_PERIODS:
    st.caption(f"Only the latest {MOST_PERIODS} periods are kept. The surplus of older ones stays.")
