-- title: The power plant burns fossil fuel
-- cite: AM0058 v02, applicability (2)
-- grain: project_id, year
-- ruling: non-fossil, am0058-single-fuel
-- filters: equipment
-- check: plant-not-fossil
-- section: applicability
-- message: In {year} biomass is {biomass_share:.1%} of the power plant's fuel energy, but the plant must be fossil-fired. If a
--   fuel's `kind` is wrong, correct it in fuel_properties.
-- biomass_share: [fraction] The share of biomass, of which 1 % may be auxiliary fuel
-- shown: Each of its fuels has a kind, or those that have one break the condition
select
    burnt.project_id, burnt.year,
    coalesce(sum(burnt.energy_gj) filter (where origins.is_biomass), 0) / sum(burnt.energy_gj) as biomass_share,
    bool_and(origins.is_stated) or biomass_share > 0.01 as shown,
    biomass_share <= 0.01 * (1 + 1e-9) as passed
from {{ ref('fuel_burnt') }} as burnt
join {{ ref('am0058_equipment') }} as equipment using (project_id, equipment)
join {{ ref('fuel_origins') }} as origins using (project_id, fuel)
where equipment.kind = 'chp' and burnt.energy_gj > 0
group by burnt.project_id, burnt.year
