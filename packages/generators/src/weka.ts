export const WEKA_PACKAGE = "weka.datagenerators.classifiers.classification";
export const OWN_RANDOM_NUMBERS = "A seed gives other rows than in Weka.";
