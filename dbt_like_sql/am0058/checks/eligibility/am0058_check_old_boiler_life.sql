-- title: Boilers that take Table 2's value for old ones outlast the crediting period
-- cite: AM0058 v02, baseline sub-step 2c
-- grain: project_id, substation, category
-- ruling: am0058-old-boilers
-- check: old-boilers-count-as-new
-- severity: warning
-- section: applicability
-- message: The old boilers of '{category}' at sub-station '{substation}' count as new ones, at {new_efficiency:.0%}, since
--   {cause}.
-- subject: {category} of {substation}
-- cause: Why, and its remedy
-- shown: Their remaining lifetime is known
select
    boilers.project_id, boilers.substation, boilers.category, boilers.file, boilers.line, boilers.new_efficiency,
    coalesce(
        'their lifetime ends on ' || cast(boilers.life_ends as varchar) || '. To use the value for old boilers, end the '
            || 'crediting period before that day',
        'their remaining lifetime is not shown. List them in replaced_boilers, or state remaining_lifetime_until'
    ) as cause,
    boilers.life_ends is not null as shown,
    boilers.outlasts as passed
from {{ ref('am0058_old_boilers') }} as boilers
