"""Convert's folds, by their names in a link. The site's page shows them before Panel runs."""

FOLDS = {
    "working": "Show working",
    "tolerance": "Tolerance",
    "uncertainty": "Uncertainty",
    "repair": "Wrong set-up, cable or front end",
    "diagnosis": "Reading looks wrong?",
}
