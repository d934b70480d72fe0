-- title: A project with a power plant describes it, and one without says so
-- cite: AM0058 v02, baseline emissions from the power generation
-- grain: project_id
-- check: plant-incomplete
-- voids: am0058_plant
-- message: {fault}.
-- fault: What is missing, and its remedy; nullable
select
    counts.project_id,
    projects.file,
    case
        when not counts.has_plant and counts.chp_units > 0
            then 'heat_sources has a chp source, but generation is declared none. Add its generation, or correct the kind'
        when not counts.has_plant then null
        when counts.chp_units = 0 and count(equipment.kind) = 0
            then 'heat_sources has no chp source. Add it, or with boilers alone declare generation: none under tables'
        when settings.plant_efficiency is null then 'The power plant needs plant_efficiency. Add it under parameters'
        when coalesce(settings.plant_co2_factor, settings.plant_carbon_content) is null
            then 'The power plant needs plant_carbon_content, or plant_co2_factor. Add it under parameters'
        when coalesce(settings.plant_co2_factor, settings.plant_ncv) is null
            then 'The power plant needs plant_ncv. Add it under parameters'
        when history.highest_mwh is null
            then 'generation_history has none of the three years before that of project_start. Add them'
    end as fault,
    fault is null as passed
from {{ ref('am0058_source_counts') }} as counts
join {{ ref('projects') }} as projects using (project_id)
join {{ ref('settings') }} as settings using (project_id)
left join {{ ref('am0058_generation_cap') }} as history using (project_id)
left join {{ ref('am0058_equipment') }} as equipment on equipment.project_id = counts.project_id and equipment.kind = 'chp'
group by
    counts.project_id, counts.has_plant, counts.chp_units, projects.file, history.highest_mwh,
    settings.plant_efficiency, settings.plant_co2_factor, settings.plant_carbon_content, settings.plant_ncv
