import * as z from 'zod/mini';
import { shortHash } from '../../base/hash';
import { parseJson } from '../../base/json';
import type { Diagram } from '../../render/diagram';
import { RECORD } from '../../vault/canvas-file';
import { FORMAT, refuseNewerFormat } from '../../vault/trailer';
import { bottomOf } from '../geometry';
import { drawFlowchart } from './flowchart';
import { measureText } from './measure-text';
import { GREY, Scene } from './scene';
import { drawSequence } from './sequence';

/** What one drawing shows. */
export interface Subject {
	/** The page that has its diagram, and which of that page's it is. */
	page: string;
	part: string;
	title: string;
	diagram: Diagram;
}

/** On every element, since Excalidraw keeps data of ours nowhere else and the user may delete any. */
const recordSchema = z.object({
	v: z.number(),
	page: z.string(),
	part: z.string(),
	/** Hashes of its subject, and of its elements as we wrote them. */
	subject: z.string(),
	elements: z.string(),
});
const fileSchema = z.object({ elements: z.array(z.record(z.string(), z.unknown())) });
const markedSchema = z.object({ [RECORD]: z.looseObject({ v: z.number() }) });

export type StoredDrawing = z.infer<typeof recordSchema> & { isEdited: boolean };

/** What a user can change. The rest, and a text's size, Excalidraw changes by itself when it saves. */
const SEEN =
	`id type angle strokeColor backgroundColor fillStyle strokeWidth strokeStyle roughness opacity roundness
groupIds frameId link locked originalText fontSize fontFamily textAlign startArrowhead endArrowhead points`.split(
		/\s/,
	);

function elementsHash(elements: Record<string, unknown>[]): string {
	const shown = elements.filter(({ isDeleted }) => !isDeleted);
	const values = shown.map((element) => {
		const place = element.containerId
			? []
			: element.type === 'text'
				? ['x', 'y']
				: ['x', 'y', 'width', 'height'];
		return JSON.stringify(
			[...SEEN, ...place].map((key) => element[key]),
			(_, value: unknown) => (typeof value === 'number' ? Math.round(value * 100) : value),
		);
	});
	return shortHash(values.sort().join());
}

export const subjectHash = ({ title, diagram }: Subject): string =>
	shortHash(JSON.stringify([title, diagram]));

/** Undefined for the user's own drawing, and for one that is damaged. */
export function readDrawing(text: string, path: string): StoredDrawing | undefined {
	const elements = fileSchema.safeParse(parseJson(text)).data?.elements ?? [];
	const [mark] = elements.flatMap(
		({ customData }) => markedSchema.safeParse(customData).data?.[RECORD] ?? [],
	);
	refuseNewerFormat(mark, path);
	const record = recordSchema.safeParse(mark).data;
	return record && { ...record, isEdited: elementsHash(elements) !== record.elements };
}

export function drawingText(subject: Subject): string {
	const { page, part, title, diagram } = subject;
	const scene = new Scene(`${page}\n${part}`);
	(diagram.type === 'sequence' ? drawSequence : drawFlowchart)(diagram, scene);
	const { bounds } = scene;
	const heading = measureText(title, 28);
	scene.text(heading, { x: bounds.x, y: bounds.y - heading.height - 40 });
	const legend = legendOf(subject);
	if (legend)
		scene.text(measureText(legend, 16), { x: bounds.x, y: bottomOf(bounds) + 40 }, { strokeColor: GREY });

	const record = {
		v: FORMAT,
		page,
		part,
		subject: subjectHash(subject),
		elements: elementsHash(scene.elements),
	};
	const file = {
		type: 'excalidraw',
		version: 2,
		source: RECORD,
		elements: scene.elements.map((element) => ({ ...element, customData: { [RECORD]: record } })),
		appState: { viewBackgroundColor: '#ffffff' },
		files: {},
	};
	return `${JSON.stringify(file, null, '\t')}\n`;
}

function legendOf({ part, diagram: { nodes, edges } }: Subject): string {
	return [
		part.startsWith('diagram') && 'An arrow points at what is used.',
		nodes.some(({ outside }) => outside) && 'A dashed box is outside the source.',
		edges.some(({ style }) => style === 'cycle') && 'Thick arrows form an import cycle.',
		edges.some(({ style }) => style === 'inferred') && 'A dashed arrow is inferred.',
	]
		.filter(Boolean)
		.join(' ');
}
