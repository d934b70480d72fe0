-- title: The network's capacity and highest load per unit of floor area, summed for their means
-- cite: heatledger, doubts
-- grain: project_id, year
-- note: The mean of an eighth root is near the geometric mean, which one slipped decimal hardly moves.
-- capacities: Categories with a capacity
-- capacity_roots: The sum of the eighth roots of their capacity per m2
-- substations: Sub-stations
-- load_roots: The sum of the eighth roots of their load per m2
select
    own.project_id,
    own.year,
    count(own.capacity_per_m2) as capacities,
    sum(pow(coalesce(own.capacity_per_m2, 0), 0.125)) as capacity_roots,
    count(distinct own.substation) as substations,
    sum(pow(own.load_per_m2, 0.125) * own.area_m2 / own.total_area_m2) as load_roots
from {{ ref('am0058_proportions') }} as own
group by own.project_id, own.year
