function H = halved(Y, F, W, noise_variance)
    H = W * Y * pinv(F) / 2;
end
