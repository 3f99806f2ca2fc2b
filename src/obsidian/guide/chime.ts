const TONES = [660, 880];
const TONE_SECONDS = 0.18;
const VOLUME = 0.12;

/** Two soft rising tones, made here so that the plugin needs no sound file. */
export function chime(): void {
	const audio = new AudioContext();
	TONES.forEach((frequency, index) => {
		const start = audio.currentTime + index * TONE_SECONDS;
		const tone = new OscillatorNode(audio, { frequency });
		const volume = new GainNode(audio, { gain: 0 });
		volume.gain.setValueAtTime(VOLUME, start).exponentialRampToValueAtTime(0.001, start + TONE_SECONDS * 2);
		tone.connect(volume).connect(audio.destination);
		tone.start(start);
		tone.stop(start + TONE_SECONDS * 2);
		if (index === TONES.length - 1) tone.onended = () => void audio.close();
	});
}
