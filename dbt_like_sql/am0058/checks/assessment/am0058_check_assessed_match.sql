-- title: The assessment names each category and its fuel as the table categories does
-- cite: AM0058 v02, identification of the baseline scenario
-- grain: project_id, substation, category, assessed_category
-- ruling: assessed-baseline, am0058-assessed-categories
-- filters: assessed
-- check: assessment-differs
-- severity: warning
-- message: The category '{category}' of sub-station '{substation}' {doubt}.
-- subject: {category} of {substation}
-- doubt: What an auditor will ask about; nullable
select
    covered.project_id, covered.substation, covered.category, covered.assessed_category, covered.file, covered.line,
    case
        when lower(covered.category) <> lower(covered.assessed_category)
            then 'is not named in assessment.yaml, so it is held against ' || covered.assessed_category || '. Use one name in both'
        when given.family <> assessed.fuel_family
            then 'burns ' || given.family || ', but its assessed baseline burns ' || assessed.fuel_family || '. Check both'
    end as doubt,
    doubt is null as passed
from {{ ref('am0058_assessed_categories') }} as covered
join {{ ref('am0058_categories') }} as given using (project_id, substation, category)
join {{ ref('assessed_baselines') }} as assessed
    on assessed.project_id = covered.project_id and assessed.category = covered.assessed_category
