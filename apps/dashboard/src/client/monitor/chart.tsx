import { type ReactElement, useEffect, useRef } from "react";
import UPlot from "uplot";

const HEIGHT = 64;

/** A sparkline from zero to the largest value, or to `ceiling` if that is higher. */
export function Chart({
  times,
  values,
  ceiling,
}: {
  times: number[];
  values: number[];
  ceiling: number;
}): ReactElement {
  const box = useRef<HTMLDivElement>(null);
  const plot = useRef<UPlot>(null);

  useEffect(() => {
    const element = box.current as HTMLDivElement;
    const chart = new UPlot(
      {
        width: element.clientWidth,
        height: HEIGHT,
        padding: [4, 0, 2, 0],
        cursor: { show: false },
        legend: { show: false },
        axes: [{ show: false }, { show: false }],
        scales: { x: { time: false }, y: { range: (_, __, max) => [0, Math.max(ceiling, max ?? 0)] } },
        series: [{}, { stroke: "#14a38b", fill: "#14a38b26", width: 2, points: { show: false } }],
      },
      [[], []],
      element,
    );
    plot.current = chart;
    const resize = new ResizeObserver(() => chart.setSize({ width: element.clientWidth, height: HEIGHT }));
    resize.observe(element);
    return () => {
      resize.disconnect();
      chart.destroy();
    };
  }, [ceiling]);

  useEffect(() => plot.current?.setData([times, values]));

  return <div ref={box} className="chart" aria-hidden="true" />;
}
