"""The paper's statements as machine checks, and the hypothesis strategies."""
