title: Planetary Gear Synthesis
author: The Planetary Gear Synthesis contributors
copyright: "2026"
only_build_toc_files: true
exclude_patterns: [.venv, _build, .git, .*_cache, "**.ipynb_checkpoints"]

execute:
  # book/_ext runs the notebooks instead: side by side, and again whenever gearlib changes.
  execute_notebooks: "off"

parse:
  myst_enable_extensions: [colon_fence, dollarmath, amsmath]

html:
  home_page_in_navbar: true
  extra_footer: Text and figures under CC BY 4.0; code under the MIT licence.

latex:
  latex_documents:
    targetname: planetary-gear-synthesis.tex

sphinx:
  extra_extensions:
    - sphinx.ext.autodoc
    - sphinx_exercise
    - sphinx-mathjax-offline
  local_extensions:
    this_clone: book/_ext/entry
  config:
    html_static_path: [book/_static]
    html_css_files: [book.css, forms.css, workbench.css, overflow.css]
    html_js_files: [code.js, explorer.js, theme.js, wrapping.js, overflow.js, readings.js, practice.js, drawings.js, python.js, form-fields.js, mesh-rows.js, your-numbers.js]
    html_search_scorer: book/_ext/site/scorer.js
    myst_heading_anchors: 3
    default_role: code
    autodoc_member_order: bysource
    autodoc_typehints: none
    add_module_names: false
    toc_object_entries: false
    latex_domain_indices: false
    latex_elements:
      papersize: a4paper
      figure_align: H
      extraclassoptions: openany,oneside
      fvset: \fvset{fontsize=\footnotesize}
      preamble: |
        \usepackage{bookmark}
        \usepackage{needspace}
        \usepackage{tikz}
        \renewcommand{\sphinxtablecontinued}[1]{}
        \newenvironment{sphinxclassfinding}{\par\medskip\hrule\nopagebreak}{\par}
        \newcolumntype{\X}[2]{>{\raggedright\arraybackslash}p{\dimexpr\linewidth*#1/#2-2\tabcolsep\relax}}
