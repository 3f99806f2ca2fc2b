import { select } from 'd3-selection';
import { type D3ZoomEvent, zoom, zoomIdentity, type ZoomTransform } from 'd3-zoom';
import type { Rect } from '../../../pictures/geometry';

const MARGIN = 32;

/** Pan and zoom of `world` inside `frame`, by pointer, touch and wheel, and for the keys to call. */
export class Camera {
	private readonly zoom = zoom<HTMLElement, unknown>().clickDistance(4);
	private readonly frame;
	private view = zoomIdentity;

	constructor(
		private readonly element: HTMLElement,
		world: HTMLElement,
		onZoom: (zoom: number) => void,
	) {
		this.zoom.on('zoom', ({ transform }: D3ZoomEvent<HTMLElement, unknown>) => {
			world.style.transform = `translate(${transform.x}px, ${transform.y}px) scale(${transform.k})`;
			if (transform.k !== this.view.k) onZoom(transform.k);
			this.view = transform;
		});
		this.frame = select(element).call(this.zoom).on('dblclick.zoom', null);
		onZoom(1);
	}

	limit(whole: Rect, most: number): void {
		this.zoom.scaleExtent([this.fitting(whole, 1) / 4, most]);
	}

	zoomBy(factor: number): void {
		this.zoom.scaleBy(this.frame, factor);
	}

	panBy(x: number, y: number): void {
		this.zoom.translateBy(this.frame, x / this.view.k, y / this.view.k);
	}

	/** As large as fits, up to a zoom of `most`. */
	fit(rect: Rect, most: number): void {
		this.zoom.transform(this.frame, this.centredOn(rect, this.fitting(rect, most)));
	}

	/** Moves only if it is out of sight, or the zoom is below `least`. */
	reveal(rect: Rect, least: number): void {
		const { clientWidth, clientHeight } = this.element;
		const [left, top] = this.view.apply([rect.x, rect.y]);
		const [right, bottom] = this.view.apply([rect.x + rect.width, rect.y + rect.height]);
		const isSeen = left >= 0 && top >= 0 && right <= clientWidth && bottom <= clientHeight;
		if (!isSeen || this.view.k < least) this.fit(rect, Math.max(this.view.k, least));
	}

	private fitting({ width, height }: Rect, most: number): number {
		const available = (length: number) => Math.max(MARGIN, length - 2 * MARGIN);
		return Math.min(
			most,
			available(this.element.clientWidth) / width,
			available(this.element.clientHeight) / height,
		);
	}

	private centredOn({ x, y, width, height }: Rect, k: number): ZoomTransform {
		const { clientWidth, clientHeight } = this.element;
		return zoomIdentity
			.translate(clientWidth / 2, clientHeight / 2)
			.scale(k)
			.translate(-x - width / 2, -y - height / 2);
	}
}
