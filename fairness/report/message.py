"""A plan as plain text, to paste into a message to the team."""

from fairness.model.text import amount, number
from fairness.report.story import Story


def message(story: Story) -> str:
    """Who does what, by person; then what changes, and what is left out."""
    people = []
    for part in story.portions:
        lines = [f"- {task}: {number(size)}" for task, size in part.tasks]
        if part.existing and part.share:
            lines.append(f"- existing work: {number(part.existing)}")
        head = f"{part.name}: {amount(part.work, part.unit)}" if part.share else part.name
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
