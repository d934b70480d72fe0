-- title: Electricity by month, to compare with the fuel
-- cite: Conservation of energy
-- grain: project_id, year, month, output
-- adds_to: vm0002_outputs
-- output_gj: [GJ] Net electricity
-- hours: [h] Hours logged
select
    generation.project_id, generation.year, generation.month, 'electricity' as output,
    sum(generation.energy_mwh) * 3.6 as output_gj,
    sum(coalesce(generation.hours, 0)) as hours
from {{ ref('generation') }} as generation
group by generation.project_id, generation.year, generation.month
