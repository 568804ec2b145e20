# Runs ranger with the settings of mlee's forest. Its arguments are those of learn.py, without the learner.
library(ranger)
arguments <- commandArgs(trailingOnly = TRUE)
action <- arguments[2]
path <- arguments[3]
is_csv <- endsWith(path, ".csv")
above <- if (is_csv) 0 else grep("^@data", readLines(path), ignore.case = TRUE)
table <- data.table::fread(path, skip = above, header = is_csv, na.strings = c("", "?"), stringsAsFactors = TRUE,
                           data.table = FALSE, nThread = parallel::detectCores())
inputs <- table[-ncol(table)]
target <- table[[ncol(table)]]
if (arguments[1] == "classes") target <- as.factor(target)

fit <- function(rows) {
  ranger(x = inputs[rows, ], y = target[rows], num.trees = 100, mtry = floor(log2(ncol(inputs))) + 1, min.node.size = 1,
         respect.unordered.factors = "order", num.threads = 0, seed = 1, verbose = FALSE)
}

if (action == "train") {
  saveRDS(fit(TRUE), arguments[4], compress = FALSE)
} else if (action == "predict") {
  predicted <- predict(readRDS(arguments[4]), inputs, num.threads = 0)$predictions
  data.table::fwrite(list(predicted = predicted), arguments[5])
} else {
  folds <- readBin(arguments[4], "integer", nrow(table), size = 1)
  predicted <- target
  for (fold in unique(folds)) {
    predicted[folds == fold] <- predict(fit(folds != fold), inputs[folds == fold, ], num.threads = 0)$predictions
  }
  cat(if (is.factor(target)) mean(predicted != target) else sqrt(mean((predicted - target)^2)), "\n")
}
