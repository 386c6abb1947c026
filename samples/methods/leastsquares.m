% leastsquares.m
function H = leastsquares(Y, F, W, noise_variance)
    H = pinv(W') * Y * pinv(F);
end
