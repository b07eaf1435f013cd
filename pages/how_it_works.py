"""How it works: the formula, the catch, the genetic algorithm, the exact method, two cures."""

import streamlit as st

from fairness.charts import lesson as drawings
from fairness.charts.loads import load_bars
from fairness.charts.style import FAIR
from fairness.model.text import number
from fairness.reading.home import HOME
from fairness.reading.samples import sample
from fairness.report import colours
from fairness.report.compare import HUNGARIAN, PLAN_NAMES
from fairness.solvers.goals import solve
from fairness.teaching import lesson, paper
from fairness.ui.session import workspace
from fairness.ui.widgets import chart, text_table

small = sample("by_hand_3x3")
lightest, fairest = solve(small, "lightest"), solve(small, "fairest")

with st.container(width=820):
    st.header("How it works", anchor=False)
    st.subheader("1. Measuring unfairness", anchor=False)
    st.markdown(
        "A plan gives each task to one person. A person's **load** is the work that they get. The "
        "classic assignment problem, solved by the Hungarian method, minimises the **total**. The "
        "fair one minimises how far the loads are from their mean:"
    )
    st.latex(r"\text{unfairness } z_2 = \sum_i (\text{load}_i - \text{mean load})^2")
    st.markdown("Here are three people and the hours that each would need for three tasks.")
    text_table(lesson.workload_table(small))
    st.markdown(f"The lightest plan has a total of {number(lightest.total)}, and its unfairness is")
    st.latex(lesson.worked(lightest))
    st.markdown("There are only six plans, so you can check them all:")
    text_table(lesson.every_plan_table(small))

    st.subheader("2. Why the fairest plan can make everyone work more", anchor=False)
    st.markdown(
        "The formula sees only differences, so it cannot tell equally light loads from equally "
        f"heavy ones. The fairest plan here gives everyone {number(fairest.peak)} hours, by giving "
        f"each person a task that they are slow at. The total rises from {number(lightest.total)} "
        f"to {number(fairest.total)}, and nobody gains. That is why this tool also offers a "
        "balanced plan, and a limit on extra work."
    )
    sides = [(fairest, PLAN_NAMES["fairest"], FAIR), (lightest, HUNGARIAN, colours.HUNGARIAN)]
    st.html(load_bars(sides))

    st.subheader("3. One step of the genetic algorithm", anchor=False)
    st.markdown(
        "Ten people already have 3,628,800 plans. The algorithm keeps a hundred and breeds them. A "
        "plan is a row of task numbers, one for each person. This is one child being made for the "
        "paper's 10×10, by the code that the algorithm runs."
    )
    seed = st.number_input(
        "Seed: change it for another example",
        0,
        9_999,
        key="lesson_seed",
        persist_state="session",
        width=260,
    )
    birth = lesson.one_birth(sample("paper_10x10"), seed)
    st.markdown(
        "**Tournament.** Five plans are drawn at random, and the fairest becomes parent 1. A "
        "second tournament gives parent 2."
    )
    chart(drawings.tournament_chart(birth), "tournament", "Five plans and the winner")
    st.markdown(
        "**Crossover.** The child keeps parent 1 outside a random stretch. The tasks inside it are "
        "put in the order that parent 2 has them, so no task is lost or doubled."
    )
    chart(drawings.crossover_chart(birth), "crossover", "Two parents and their child")
    st.markdown(
        "**Mutation.** Each position, with a small chance β, swaps with another. Most children "
        "escape it; this one did not."
    )
    chart(drawings.mutation_chart(birth), "mutation", "The child before and after mutation")
    st.markdown(
        "The best plan always survives, a share ε are copies of tournament winners, and such "
        "children fill the rest."
    )

    st.subheader("4. Why an exact answer is possible", anchor=False)
    st.markdown(
        "The mean depends on the plan, which makes the problem look hard. So fix a level *t* "
        "instead, and find the plan whose loads are closest to it:"
    )
    st.latex(r"F(t) = \min_{\text{plans}} \sum_i (\text{load}_i - t)^2")
    st.markdown(
        "That is an ordinary assignment problem. A plan is closest to its own mean, so the lowest "
        "point of *F* is the least unfairness. *F* cannot dip far between two levels that have "
        "been tried, so a few dozen tries find that point and prove it. This is *F* for the "
        "paper's 20×20:"
    )
    landscape = lesson.landscape(sample("paper_20x20"), seed)
    chart(
        drawings.landscape_chart(landscape),
        "landscape",
        "F(t), with the optimum and the genetic algorithm's plan",
    )
    st.markdown(
        f"The genetic algorithm (seed {seed}) ended at {number(landscape.genetic.unfairness)}; the "
        f"optimum is {number(landscape.optimum.unfairness)}. Its population gathers round one "
        "level early. Reaching another valley would take many swaps at once, and each swap alone "
        "makes things worse: a **local optimum**."
    )

    st.subheader("5. Two cures, and why it takes both", anchor=False)
    st.markdown(
        "**Bands** keep many valleys alive. The population's range of mean loads is cut into "
        "bands. A plan is ranked only against its own band and mates with a plan of similar mean, "
        "and repeats of a plan rank last. So a promising level is not crowded out by one that got "
        "ahead early. But crossover and mutation are too blind to reach the floor of any valley."
    )
    st.markdown(
        "**Polish** finds the floor. Each child tries every swap of two tasks and takes the best, "
        "several times over. But on its own it only perfects the valley that the population has "
        "fallen into, which is usually the wrong one, and it scores hundreds of times as many "
        "plans. Try each alone, then both, on the paper's 20×20."
    )
    if st.button("Try it on the paper's 20×20"):
        workspace().open("paper_20x20")
        st.switch_page(HOME / "pages" / "genetic.py")
    st.caption(
        f"The model and the genetic algorithm, without these cures, are from {paper.CREDIT}."
    )
