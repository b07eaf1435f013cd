"""A list's other columns, which give measures, wishes and times once the user says so."""
