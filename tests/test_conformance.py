"""Jupyter's own test of a kernel. It skips streams, the pager and clearing: all are unused."""

import jupyter_kernel_test


class Conformance(jupyter_kernel_test.KernelTests):
    kernel_name = "gramatika"
    language_name = "gramatika"
    file_extension = ".gram"

    completion_samples = (
        {"text": "%nullab", "matches": {"%nullable"}},
        {"text": "%cnf --meth", "matches": {"--method"}},
        {"text": "S → a | \\eps", "matches": {"ε"}},
    )
    complete_code_samples = ("%first", "S -> a\n\n")
    incomplete_code_samples = ("%grammar", "S -> a |")
    code_generate_error = "%frist"
    code_display_data = tuple(
        {"code": "S -> aSb | ε\n%first", "mime": mime}
        for mime in ("text/plain", "text/html", "text/latex")
    )
    code_execute_result = (
        {"code": "S -> a\n%check first --points 2\nFIRST(S) = {a}", "result": "2"},
    )
    code_history_pattern = "*%check first*"
    supported_history_operations = ("tail", "range", "search")
    code_inspect_sample = "%cyk"
