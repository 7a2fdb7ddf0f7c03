"""Large devices for the benchmark."""

from pathlib import Path

RADIOS = 10


def large_profile(folder: Path, modes: int) -> Path:
    """A `lab` profile of that many modes over ten simultaneous radios, with the default rules."""
    lines = ["device: {name: Large device}", "report: {style: lab}", "radios:"]
    for radio in range(RADIOS):
        lines += [f"  - name: Radio {radio + 1}", "    tolerance: 1 dB", "    modes:"]
        for mode in range(modes // RADIOS):
            low = 700 + 450 * radio + 4 * mode
            lines.append(
                f"      - {{name: Mode {mode + 1}, frequency: {low}-{low + 20} MHz, "
                f"power: {12 + mode * 7 % 40 / 10} dBm, gain: {mode % 5} dBi}}"
            )
    path = folder / f"modes_{modes}.yaml"
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")
    return path
