"""What happens with no command: time passes, people leave, messages are posted or deleted."""
