# Each concept, with its category and the projects that show it.
