-- title: A baseline fuel that may be biomass has its kind stated
-- cite: AM0058 v02, baseline sub-step 2b; VM0002, baseline emissions
-- grain: project_id, year, fuel, co2_t_gj
-- ruling: non-fossil
-- check: baseline-fuel-may-be-biomass
-- note: A methodology adds each fuel that earns in its baseline to `baseline_fuels`.
-- message: '{fuel}' would earn {co2_t_gj:.4g} t CO2/GJ in the baseline, but its {sign} points to biomass, and only fossil fuel
--   earns. Give it a `kind` in a row of fuel_properties: wood, other_primary_solid_biomass or other_biogas, say, or a fossil
--   kind such as lignite.
-- subject: {fuel}
-- sign: What points to biomass; nullable
select
    fuels.project_id,
    fuels.year,
    fuels.fuel,
    fuels.co2_t_gj,
    min(fuels.file) as file,
    min(fuels.line) as line,
    case
        when bool_or(origins.is_stated) or count(fossil_kinds.kind) > 0 then null
        when bool_or(words.points_to = 'biomass') then 'name'
        when fuels.co2_t_gj between 0.108 and 0.132 then 'CO2 factor'
        when count(biomass_kinds.kind) > 0 and count(words.word) = 0 then 'CO2 factor'
    end as sign,
    sign is null as passed
from {{ ref('baseline_fuels') }} as fuels
left join {{ ref('fuel_origins') }} as origins using (project_id, fuel)
left join {{ ref('fuel_words') }} as words on contains(lower(fuels.fuel), words.word)
left join {{ ref('ipcc_fuels') }} as fossil_kinds
    on fossil_kinds.family <> 'biomass' and lower(fuels.fuel) in (fossil_kinds.kind, lower(fossil_kinds.name))
left join {{ ref('ipcc_fuels') }} as biomass_kinds
    on biomass_kinds.family = 'biomass' and abs(biomass_kinds.co2_t_gj - fuels.co2_t_gj) < 0.00005
where fuels.co2_t_gj > 0
group by fuels.project_id, fuels.year, fuels.fuel, fuels.co2_t_gj
