# Fits a tree for the rpart adapter.
# Usage: Rscript fit_rpart.R STEM MODEL_FILE [SETTING=NUMBER]...
# Reads STEM.train.txt and STEM.test.txt, and writes STEM.out.txt.
library(rpart)

arguments <- commandArgs(trailingOnly = TRUE)
stem <- arguments[1]
model_file <- arguments[2]
words <- arguments[-(1:2)]

# The first line has each column's count of labels, 0 if it is numeric. The target comes last.
read <- function(path) {
  table <- read.table(path, na.strings = "NaN", colClasses = "numeric")
  rows <- table[-1, , drop = FALSE]
  for (column in which(table[1, ] > 0)) {
    rows[[column]] <- factor(rows[[column]], levels = seq_len(table[1, column]) - 1)
  }
  names(rows)[ncol(rows)] <- "target"
  rows
}

settings <- as.list(suppressWarnings(as.numeric(sub("^[^=]*=", "", words))))
names(settings) <- sub("=.*", "", words)
wrong <- is.na(settings) | !names(settings) %in% names(formals(rpart.control))
if (any(wrong)) stop("expected a setting of rpart.control with a number, such as cp=0.01, got ", words[wrong][1])
# Inner cross-validation only fills the table of costs, and does not change the tree.
settings <- modifyList(list(xval = 0), settings)

train <- read(paste0(stem, ".train.txt"))
test <- read(paste0(stem, ".test.txt"))
cpu_seconds <- function() sum(proc.time()[1:2])

start <- cpu_seconds()
tree <- rpart(target ~ ., train, control = do.call(rpart.control, settings))
fitted <- cpu_seconds()
output <- predict(tree, test)
if (is.factor(train$target)) {
  # rpart leaves out trailing classes that the training rows lack.
  probabilities <- matrix(0, nrow(test), nlevels(train$target))
  probabilities[, seq_len(ncol(output))] <- output
  output <- cbind(max.col(probabilities, ties.method = "first") - 1, probabilities)
}
cat(sprintf("Traintime: %f\nTesttime: %f\n", fitted - start, cpu_seconds() - fitted))
cat(sprintf("Leaves: %d\n", sum(tree$frame$var == "<leaf>")))

write.table(output, paste0(stem, ".out.txt"), row.names = FALSE, col.names = FALSE)
if (nzchar(model_file)) saveRDS(tree, model_file)
