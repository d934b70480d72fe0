-- title: The plant's electricity by month, under its unit's name if it has only one
-- cite: AM0058 v02, monitoring of EG_PA,y
-- grain: project_id, year, month, product, source
-- adds_to: am0058_monthly_outputs
-- output_gj: [GJ] Electricity produced
-- hours: [h] Hours logged
select
    generation.project_id, generation.year, generation.month, 'electricity' as product,
    coalesce(sources.source, '') as source,
    sum(generation.energy_mwh) * 3.6 as output_gj,
    sum(generation.hours) as hours
from {{ ref('generation') }} as generation
join {{ ref('am0058_source_counts') }} as counts using (project_id)
left join {{ ref('am0058_sources') }} as sources
    on sources.project_id = generation.project_id and sources.kind = 'chp' and counts.chp_units = 1
group by generation.project_id, generation.year, generation.month, sources.source
