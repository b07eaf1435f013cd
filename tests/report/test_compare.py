"""The sentences about a plan, and the choices on the frontier."""

from fairness import frontier, solve
from fairness.model.settings import SolveSettings
from fairness.reading.samples import sample
from fairness.report.choices import Choices
from fairness.report.compare import Comparison
from fairness.report.story import Story
from fairness.report.verdict import proof


def against_hungarian(name, goal):
    return Comparison(solve(sample(name), goal), solve(sample(name), "lightest"), "Fairest plan")


def test_the_sentences_carry_the_papers_numbers():
    fairest = against_hungarian("paper_10x10", "fairest")
    assert "86%" in fairest.headline()  # 1 − 56.4 / 415.6
    assert "91% more" in fairest.headline()  # 474 / 248 − 1
    assert fairest.nobody_gains
    balanced = against_hungarian("paper_20x20", "balanced")
    assert balanced.price() == "0.9% more work removes 45% of the unfairness."
    assert not against_hungarian("paper_20x20", "lightest").nobody_gains


def test_only_a_proof_is_called_one():
    problem = sample("paper_20x20")
    assert proof(solve(problem), SolveSettings()) == "Proven: no plan is fairer."
    assert "not proven" in proof(solve(problem, time_limit=0), SolveSettings())


def test_each_choice_on_the_frontier_is_found_again_from_its_settings():
    problem = sample("paper_20x20")
    choices = Choices(frontier(problem), solve(problem, "lowest-peak"))
    assert len(choices.stops) == 40
    for goal, plan in choices.named.items():
        assert plan.total == solve(problem, goal).total
    for plan in choices.plans:
        settings = choices.settings_for(plan, SolveSettings())
        assert solve(problem, settings.goal, max_extra=settings.max_extra).total == plan.total


def test_the_lightest_plan_is_not_compared_with_itself():
    problem = sample("by_hand_3x3")
    lightest = solve(problem, "lightest")
    story = Story(lightest, "Lightest plan", lightest=lightest)
    assert story.other is None
    assert story.headline() == "The lightest plan has loads from 2 to 4."
    assert story.aside() == "This is the Hungarian plan, with a total of 9."
    assert Story(solve(problem), "Lightest plan", lightest=lightest).other is lightest
