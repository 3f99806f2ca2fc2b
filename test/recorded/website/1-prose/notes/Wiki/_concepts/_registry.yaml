# Each concept, with its category and the projects that show it.

dependency-injection:
  category: pattern
  projects: [shop.example]
layered-architecture:
  category: architecture
  projects: [shop.example]
lazy-evaluation:
  category: practice
  projects: [shop.example]
observer-pattern:
  category: pattern
  projects: [shop.example]
