-- title: All output by month, where the generation is not that of one known unit
-- cite: AM0058 v02, monitoring procedures
-- grain: project_id, year, month, equipment
-- adds_to: fuel_outputs
-- output_gj: [GJ] Heat and electricity produced
-- highest_efficiency: [fraction] Condensing the flue gas gives at most 111 % of net energy
select
    outputs.project_id, outputs.year, outputs.month, '' as equipment,
    sum(outputs.output_gj) as output_gj, max(outputs.hours) as hours, 1.11 as highest_efficiency
from {{ ref('am0058_monthly_outputs') }} as outputs
join {{ ref('am0058_source_counts') }} as counts using (project_id)
where counts.has_plant and counts.chp_units <> 1
group by outputs.project_id, outputs.year, outputs.month
