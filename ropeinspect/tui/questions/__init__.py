"""A form's questions and the answers typed so far, with no widgets."""
