-- title: Heat by month, to compare with the fuel
-- cite: AM0054 v01, monitoring of heat and fuel
-- grain: project_id, year, month, equipment
-- adds_to: fuel_outputs
-- equipment: Blank, for all of the project's fuel
-- output_gj: HG_PJ [GJ] Heat generated
-- hours: [h] Hours logged
-- highest_efficiency: [fraction] An oil boiler cannot give more heat than its fuel's net energy
select
    heat.project_id,
    heat.year,
    heat.month,
    '' as equipment,
    sum(heat.heat_gj) as output_gj,
    sum(heat.hours) as hours,
    1.0 as highest_efficiency
from {{ ref('heat') }} as heat
group by heat.project_id, heat.year, heat.month
