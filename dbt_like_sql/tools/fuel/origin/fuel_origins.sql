-- title: Whether each fuel is biomass, by the kind stated for it
-- cite: IPCC 2006 Guidelines, vol. 2, ch. 1, table 1.1
-- grain: project_id, fuel
-- ruling: non-fossil
-- note: A kind stated in one row holds for the fuel's other rows, so a blank cell cannot turn wood into coal.
-- is_biomass: A row gives it one of the IPCC's biomass kinds, or a kind in other words that name biomass
-- is_stated: A row gives it a kind that decides the question
select
    given.project_id,
    given.fuel,
    bool_or(coalesce(ipcc.family = 'biomass', words.word is not null)) as is_biomass,
    is_biomass or count(ipcc.kind) > 0 as is_stated
from {{ ref('fuel_properties') }} as given
left join {{ ref('ipcc_fuels') }} as ipcc on lower(given.kind) in (ipcc.kind, lower(ipcc.name))
left join {{ ref('fuel_words') }} as words on words.points_to = 'biomass' and contains(lower(given.kind), words.word)
group by given.project_id, given.fuel
