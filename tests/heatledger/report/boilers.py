"""Made-up boilers for the report's tests."""

from tests.support.boilers import LOGS, monthly, properties, write_boiler

MARKUP = "</script><script>alert(1)</script><img src=x onerror=alert(2)>=1+1 <w:p/> &amp;"
METERS = (
    "meter,table,accuracy,calibrated,due,evidence_files\nHM-1,heat,1 %,2022-12-01,2026-12-01,papers/a b.pdf; gone.pdf\n"
)


def write_boilers(folder):
    told = dict.fromkeys(("description", "location", "participants", "implementation", "deviations"), MARKUP)
    events = [{"from": "2024-02-01", "to": "2024-02-03", "text": MARKUP}, {"from": "2022-05-01", "text": "Long ago"}]
    named = write_boiler(
        folder,
        "named",
        {"baseline_efficiency": {"value": "80 %", "source": MARKUP, "evidence_files": "papers/test.pdf"}},
        {
            "name": MARKUP,
            "declarations": {
                "no_more_heat": {"answer": True, "evidence": MARKUP, "evidence_files": ["../../common.pdf"]}
            },
            "report": told | {"events": events, "downtime": "none", "monitoring_system": "A bell \a rings"},
            "estimate": {"per_year": "800 t", "by_year": {2023: "2 kt CO2e"}, "source": MARKUP},
            "answers": [
                {
                    "finding": "above-estimate",
                    "reason": "A cold year",
                    "evidence": MARKUP,
                    "evidence_files": "papers/test.pdf",
                }
            ],
        },
        fuel=monthly("fuel,quantity [t]", f"{MARKUP},250"),
        fuel_properties=properties("oil,,40,0.077", f"{MARKUP},,40,0.077"),
    )
    (named / "papers").mkdir()
    (named / "meters.csv").write_text(METERS)
    for file in (named / "papers/test.pdf", named / "papers/a b.pdf", folder / "common.pdf", folder.parent / "own.txt"):
        file.write_text(f"Made up: {file.name}")
    write_boiler(folder, "withheld", fuel=LOGS["fuel"].replace("2023-03,oil,250\n", ""))
    samples = properties("oil,a,39.9,0.077", "oil,b,40.1,0.077", header="sample,ncv [GJ/t],co2_factor [t/GJ]")
    fuel = monthly("fuel,quantity [t]", lambda month: f"oil,{280 if month < '2024' else 250}")
    write_boiler(folder, "deficit", fuel=fuel)
    write_boiler(folder, "sampled", fuel_properties=samples)
    write_boiler(folder, "no-span", heat=None)
    write_boiler(folder, "unreadable", settings={"timezone": MARKUP})

    no_power = monthly("energy [MWh]", lambda month: 0 if month == "2023-05" else 20)
    write_boiler(folder, "doubted", electricity=no_power)

    half = {"monitored_until": "2023-06-30"}
    write_boiler(folder, "above", settings=half | {"estimate": {"per_year": "800 t"}})
    write_boiler(folder, "explained", settings=half | {"estimate": {"per_year": "800 t", "remarks": {2023: "Cold"}}})
    write_boiler(folder, "no-unit", settings={"estimate": {"per_year": 800}})
    outside = ["../../../own.txt", str(folder.parent / "own.txt"), "link.txt", "../../warehouse/portfolio.duckdb"]
    leaving = write_boiler(
        folder, "leaving", {"baseline_efficiency": {"value": "80 %", "evidence_files": outside}}, half
    )
    (leaving / "link.txt").symlink_to(folder.parent / "own.txt")
