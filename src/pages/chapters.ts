import { architecture } from './brief/architecture';
import { dependencies } from './brief/dependencies';
import { designPatterns } from './brief/design-patterns';
import { evolution } from './brief/evolution';
import { gapsVulnerabilities } from './brief/gaps-vulnerabilities';
import { glossary } from './brief/glossary';
import { ifStartingOver } from './brief/if-starting-over';
import { keyDecisions } from './brief/key-decisions';
import { learningPath } from './brief/learning-path';
import { resources } from './brief/resources';
import { technologyChoices } from './brief/technology-choices';
import { testingStrategy } from './brief/testing-strategy';
import type { Chapter, ChapterKind } from './chapter';
import { api } from './system/api';
import { buildAndDeploy } from './system/build-and-deploy';
import { configuration } from './system/configuration';
import { dataModel } from './system/data-model';
import { flows } from './system/flows';
import { requirements } from './system/requirements';
import { testResults } from './system/test-results';
import { verification } from './system/verification';
import { workItems } from './system/work-items';

/** In reading order. */
export const CHAPTERS: Record<ChapterKind, Chapter[]> = {
	brief: [
		architecture,
		technologyChoices,
		designPatterns,
		keyDecisions,
		dependencies,
		evolution,
		testingStrategy,
		gapsVulnerabilities,
		ifStartingOver,
		learningPath,
		glossary,
		resources,
	],
	system: [
		flows,
		dataModel,
		api,
		configuration,
		buildAndDeploy,
		requirements,
		testResults,
		workItems,
		verification,
	],
};

/** The order in which their prose is written. Each sees what those before it have said, so reference goes before opinion. */
export const WRITING_ORDER: Chapter[] = [
	flows,
	buildAndDeploy,
	testingStrategy,
	dependencies,
	technologyChoices,
	evolution,
	architecture,
	api,
	dataModel,
	configuration,
	keyDecisions,
	designPatterns,
	requirements,
	gapsVulnerabilities,
	ifStartingOver,
	learningPath,
	glossary,
];
