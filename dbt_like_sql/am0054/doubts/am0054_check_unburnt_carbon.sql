-- title: The oxidation test left some carbon unburnt
-- cite: heatledger, doubts
-- grain: project_id, period_start
-- check: oxidation-unusually-high
-- severity: doubt
-- section: quality
-- suspects: parameters.oxidation_particulates = suggested by item
-- note: Reductions are a few percent of the baseline, so a slipped decimal in this small loss moves them by several percent.
-- message: The oxidation test leaves {observed:.3%} of the oil's carbon unburnt, where 0.1 to 0.4 % is usual for residual oil.
--   Check oxidation_particulates and oxidation_fuel_volume, and their units.
-- observed: [fraction] The share of the carbon that is left unburnt
-- suggested: [t] The particulates that 0.2 % would give
select
    test.project_id,
    test.period_start,
    test.year,
    given.item,
    1 - oxidation.oxidation as observed,
    0.0005 as lowest,
    0.002 * test.oxidation_fuel_volume * test.oxidation_fuel_density * test.oxidation_carbon_fraction as suggested
from {{ ref('periods') }} as test
join {{ ref('am0054_oxidation') }} as oxidation using (project_id, period_start)
join {{ ref('parameters') }} as given
    on given.project_id = test.project_id and given.name = 'oxidation_particulates'
    and test.period_start between coalesce(given.valid_from, test.period_start) and coalesce(given.valid_until, test.period_start)
