  gestalts: [requires-analysis, analyze-on-the-fly]
