"""Changes to leads and people, with all that must follow from them: history, messages and CRM events."""
