"""A plan as plain text, to paste into a message to the team."""

from fairness.report.people import is_unsized, load_format
from fairness.report.story import Story


def message(story: Story) -> str:
    """Who does what, by person; then what changes, and what is left out."""
    people, written = [], load_format(story.plan)
    has_sizes = not is_unsized(story.plan.problem)
    for part in story.portions:
        lines = []
        for key, (task, size) in zip(part.keys, part.tasks, strict=True):
            when = f"{story.times[key]}, " if key in story.times else ""
            marks = f" ({', '.join(story.marks[key])})" if key in story.marks else ""
            amount = f": {written.bare(size)}" if has_sizes else ""
            lines.append(f"- {when}{task}{marks}{amount}")
        if part.existing and part.share:
            lines.append(f"- existing work: {written.bare(part.existing)}")
        has = ", ".join([written.whole(part.work), *story.extras(part)])
        head = f"{part.name}: {has}" if part.share else part.name
        people.append("\n".join([head, *lines]))
    return "\n\n".join(filter(None, [*people, changes_text(story)]))


def changes_text(story: Story) -> str:
    """The moves, the forced handovers and what is left out, each under its own heading."""
    changes = story.changes
    parts = {
        "Moves": [move.text for move in changes.moves] if changes else [],
        "Handovers": [move.text for move in changes.handovers] if changes else [],
        "Left out": [f"{task}: {why}" for task, why in story.left_out],
    }
    return "\n\n".join(
        "\n- ".join([f"{heading}:", *lines]) for heading, lines in parts.items() if lines
    )
