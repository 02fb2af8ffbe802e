"""nbgrader's settings for Gramatika notebooks. Copy this file into the course's folder."""

from nbgrader.preprocessors import ClearSolutions

c = get_config()  # noqa: F821

# What students find in the place of a solution. Other languages keep their own.
c.ClearSolutions.code_stub = {
    **ClearSolutions().code_stub,
    "gramatika": "# Write your answer here.",
}
