"""Design tasks: any teeth that meet them are right."""
