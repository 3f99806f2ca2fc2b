# Each concept, with its category and the projects that show it.

convention-over-configuration:
  category: philosophy
  projects: [shop]
dependency-injection:
  category: pattern
  projects: [shop]
layered-architecture:
  category: architecture
  projects: [shop]
observer-pattern:
  category: pattern
  projects: [shop]
