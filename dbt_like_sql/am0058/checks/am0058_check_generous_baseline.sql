-- title: No category's baseline is more generous than the defaults
-- cite: AM0058 v02, baseline sub-steps 2b and 2c
-- grain: project_id, substation, category
-- ruling: am0058-default-factor, am0058-efficiency
-- check: baseline-needs-evidence
-- severity: warning
-- section: quality
-- suspects: categories.co2_t_gj = suggested_co2 by substation, category;
--   categories.efficiency = suggested_efficiency by substation, category
-- message: The category '{category}' of sub-station '{substation}' {doubt}.
-- subject: {category} of {substation}
-- doubt: What an auditor will ask about; nullable
-- suggested_co2: [t CO2/GJ] The IPCC's bound if the factor is within a tenth of it, else its default; nullable
-- suggested_efficiency: [fraction] The lowest that the methodology knows for it. Table 2 gives defaults and no bounds, so a
--   new boiler is suspected only a fifth below it; nullable
-- default_t_gj: [t CO2/GJ] CO2 per unit of heat with the IPCC's default in place of its bound, and for new buildings at least
--   Table 2's efficiency
-- tonnes_at_stake: [t CO2] What the baseline of all years has beyond that
select
    given.project_id, given.substation, given.category, given.file, given.line,
    case
        when given.co2_t_gj is null
            then 'takes the upper bound of the IPCC for its CO2 factor, which raises the credit. Prefer a supplier''s value'
        when given.co2_t_gj > ipcc.co2_high_t_gj * (1 + 1e-9)
            then 'has a CO2 factor above the upper bound of the IPCC for ' || ipcc.kind || '. Check it'
        when given.building_type = 'new' and factors.efficiency < defaults.efficiency * (1 - 1e-9)
            then 'has new buildings, but an efficiency below that of a new boiler in Table 2. Check it'
        when factors.efficiency < 0.45
            then 'has an efficiency below any in the methodology''s appendix. Check it'
        when given.efficiency < factors.efficiency
            then 'has several efficiencies, of which the highest counts. Keep only one'
    end as doubt,
    doubt is null as passed,
    case
        when given.co2_t_gj > ipcc.co2_high_t_gj * 1.1 then ipcc.co2_t_gj
        when given.co2_t_gj > ipcc.co2_high_t_gj then ipcc.co2_high_t_gj
    end as suggested_co2,
    case
        when given.building_type = 'new' and factors.efficiency < 0.8 * defaults.efficiency then defaults.efficiency
        when factors.efficiency < 0.45 then 0.45
    end as suggested_efficiency,
    coalesce(given.co2_t_gj, ipcc.co2_t_gj, 0)
        / greatest(factors.efficiency, case when given.building_type = 'new' then coalesce(defaults.efficiency, 0) else 0 end)
        as default_t_gj,
    coalesce(heat.credited_gj, 0) * (factors.factor_t_gj - default_t_gj) as tonnes_at_stake
from {{ ref('categories') }} as given
join {{ ref('am0058_categories') }} as categories using (project_id, substation, category)
join {{ ref('am0058_heat_factors') }} as factors using (project_id, substation, category)
left join {{ ref('am0058_category_totals') }} as heat using (project_id, substation, category)
left join {{ ref('ipcc_fuels') }} as ipcc on ipcc.kind = categories.kind
left join {{ ref('am0058_technologies') }} as defaults on defaults.family = categories.family and not defaults.is_old
where categories.is_boiler_house
